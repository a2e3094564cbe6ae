# Computes n! by recursion, and keeps each result in a table.
# Click left of the `mflo` line to set a breakpoint, then press F5.
        .data
prompt: .asciiz "n (0 to 12): "
answer: .asciiz "n! = "
table:  .word   1, 0:12

        .text
main:   la      $a0, prompt
        li      $v0, 4          # print a string
        syscall
        li      $v0, 5          # read an integer
        syscall

        move    $a0, $v0
        jal     factorial
        move    $s0, $v0

        la      $a0, answer
        li      $v0, 4
        syscall
        move    $a0, $s0
        li      $v0, 1          # print an integer
        syscall
        li      $v0, 10         # exit
        syscall

# Returns the factorial of $a0 in $v0.
factorial:
        li      $v0, 1
        blez    $a0, return
        addiu   $sp, $sp, -8
        sw      $ra, 4($sp)
        sw      $a0, 0($sp)
        addiu   $a0, $a0, -1
        jal     factorial
        lw      $a0, 0($sp)
        lw      $ra, 4($sp)
        addiu   $sp, $sp, 8
        mult    $v0, $a0
        mflo    $v0
        sll     $t0, $a0, 2
        sw      $v0, table($t0)
return: jr      $ra
