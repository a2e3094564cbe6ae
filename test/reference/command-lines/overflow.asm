        .text
        .globl  main
main:   li      $t0, 0x7fffffff
        addi    $t0, $t0, 1
        lw      $t1, 1($sp)
        li      $a0, 5
        li      $v0, 1
        syscall
        jr      $ra
