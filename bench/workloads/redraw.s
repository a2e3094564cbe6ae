# Redraws the whole display in every frame, counts the frames in $s0, and echoes keys.
# Bitmap display: 512x256, unit 1x1, base address: heap
main:   li      $s0, 0
frame:  li      $t0, 0x10040000
        li      $t1, 0x100c0000
        sll     $t2, $s0, 10
pixel:  sw      $t2, 0($t0)
        addiu   $t2, $t2, 3
        addiu   $t0, $t0, 4
        bne     $t0, $t1, pixel
        addiu   $s0, $s0, 1
        lw      $t0, 0xffff0000
        beqz    $t0, frame
        lw      $t0, 0xffff0004
        sw      $t0, 0xffff000c
        b       frame
