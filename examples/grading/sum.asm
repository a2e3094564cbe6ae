# Reads a count and then that many numbers, and prints their sum.
# Its cases are in tests/ and in hilo.json. Run them in the Testing view, or with `hilo test`.
         .data
numbers: .space  400

        .text
main:   li      $v0, 5
        syscall
        move    $a1, $v0
        li      $t0, 0
read:   beq     $t0, $a1, total
        li      $v0, 5
        syscall
        sll     $t1, $t0, 2
        sw      $v0, numbers($t1)
        addiu   $t0, $t0, 1
        b       read

total:  la      $a0, numbers
        jal     sum
        move    $a0, $v0
        li      $v0, 1
        syscall
        li      $v0, 10
        syscall

# Gives the sum of the $a1 words at $a0.
sum:    li      $v0, 0
next:   beqz    $a1, done
        lw      $t0, 0($a0)
        addu    $v0, $v0, $t0
        addiu   $a0, $a0, 4
        addiu   $a1, $a1, -1
        b       next
done:   jr      $ra
