# An exception handler reports an overflow and lets the program go on.
# Stop inside the handler to see Cause, EPC and Status in the CP0 scope.
        .data
done:   .asciiz "Still running.\n"

        .text
main:   li      $t0, 0x7fffffff
        addi    $t0, $t0, 1     # overflows
        la      $a0, done
        li      $v0, 4
        syscall
        li      $v0, 10
        syscall

        .kdata
report: .asciiz "Exception "

        .ktext  0x80000180
handler:
        la      $a0, report
        li      $v0, 4
        syscall
        mfc0    $k0, $13        # Cause
        srl     $a0, $k0, 2
        andi    $a0, $a0, 31    # its ExcCode field
        li      $v0, 1
        syscall
        li      $a0, '\n'
        li      $v0, 11
        syscall
        mfc0    $k0, $14        # EPC
        addiu   $k0, $k0, 4     # skip the instruction that failed
        mtc0    $k0, $14
        eret
