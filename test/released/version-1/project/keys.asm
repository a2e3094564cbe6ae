main:   lw      $t0, 0xffff0000
        beqz    $t0, main
        lw      $a0, 0xffff0004
        li      $v0, 17
        syscall
