        .data
words:  .word 1, -2, 0x0a216948, 4, 5
half:   .float 0.5
        .text
        li      $s0, 99
        .globl  main
main:   li      $t0, -7
        l.s     $f2, half
        sw      $t0, words+12
        b       over
        li      $s1, 1
over:   li      $v0, 5
        syscall
        move    $a0, $v0
        li      $v0, 1
        syscall
        li      $v0, 17
        syscall
