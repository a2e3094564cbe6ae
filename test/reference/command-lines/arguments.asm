        .text
        .globl  main
main:   sll     $t0, $a0, 2
        addu    $t0, $t0, $a1
        lw      $a0, -4($t0)
        li      $v0, 4
        syscall
        li      $v0, 10
        syscall
