        .data
total:  .word   0
        .text
main:   lw      $s0, ($a1)
        li      $v0, 5
        syscall
        move    $a0, $v0
        jal     twice
        move    $s1, $v0
        move    $a0, $s1
        li      $v0, 1
        syscall
        li      $a0, ' '
        li      $v0, 11
        syscall
        move    $a0, $s0
        li      $v0, 4
        syscall
        li      $a0, '\n'
        li      $v0, 11
        syscall
        move    $a0, $s1
        li      $v0, 17
        syscall
