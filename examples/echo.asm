# Echoes what you type, in capitals, from an interrupt handler. A full stop ends it.
# The main program does nothing but wait, and HiLo rests while it does.
        .eqv    KEY_CONTROL, 0xffff0000
        .eqv    KEY_DATA, 0xffff0004
        .eqv    OUT_CONTROL, 0xffff0008
        .eqv    OUT_DATA, 0xffff000c

        .data
prompt: .asciiz "Type something, and end with a full stop.\n"
last:   .word   0               # the last key, which the handler sets

        .text
main:   la      $a0, prompt
        li      $v0, 4
        syscall
        li      $t0, 2          # the keyboard may interrupt
        sw      $t0, KEY_CONTROL
idle:   lw      $t0, last
        bne     $t0, '.', idle
        li      $v0, 10
        syscall

        .ktext  0x80000180
handler:
        move    $k1, $at        # it may have come inside a pseudo-instruction
busy:   lw      $k0, OUT_CONTROL
        andi    $k0, $k0, 1
        beqz    $k0, busy
        lw      $k0, KEY_DATA
        sw      $k0, last
        blt     $k0, 'a', send
        bgt     $k0, 'z', send
        addiu   $k0, $k0, -32
send:   sw      $k0, OUT_DATA
        move    $at, $k1
        eret                    # EPC is an instruction that has not run yet
