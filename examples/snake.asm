# Snake. Press F5, and steer with w, a, s and d. q quits.
#
# Bitmap Display:
# - Unit width in pixels: 16
# - Unit height in pixels: 16
# - Display width in pixels: 512
# - Display height in pixels: 512
# - Base Address for Display: 0x10008000 ($gp)
        .eqv    KEYBOARD, 0xffff0000
        .eqv    ROW, 128        # bytes in a row of 32 cells
        .eqv    SCREEN, 4096    # bytes in the display, and in `body`
        .eqv    FRAME, 120      # milliseconds
        .eqv    GRASS, 0x0f2418
        .eqv    WALL, 0x5b6770
        .eqv    SNAKE, 0x62e06b
        .eqv    APPLE, 0xff4d4d

        .data
body:   .space  SCREEN          # a ring of the addresses of the snake's cells
score:  .asciiz "Apples eaten: "

# $s0 is the head's address, $s1 the step to the next cell, $s2 and $s3 the
# head's and the tail's places in the ring, and $s4 the score.
        .text
main:   jal     draw_field
        addiu   $s0, $gp, 2080  # row 16, column 8
        li      $s1, 0          # it waits for the first key
        li      $s2, 0
        li      $s3, 0
        li      $s4, 0
        sw      $s0, body
        li      $t0, SNAKE
        sw      $t0, 0($s0)
        li      $t0, APPLE
        sw      $t0, 32($s0)

frame:  li      $a0, FRAME
        li      $v0, 32         # sleep
        syscall
        lw      $t0, KEYBOARD
        beqz    $t0, advance
        lw      $a0, KEYBOARD + 4
        beq     $a0, 'q', finish
        jal     step_for_key
        addu    $t0, $v0, $s1
        beqz    $t0, advance    # it cannot turn back on itself
        movn    $s1, $v0, $v0

advance:
        beqz    $s1, frame
        addu    $s0, $s0, $s1
        lw      $t1, 0($s0)     # the display says what is there
        beq     $t1, WALL, finish
        beq     $t1, SNAKE, finish
        li      $t0, SNAKE
        sw      $t0, 0($s0)
        addiu   $s2, $s2, 4
        andi    $s2, $s2, 4095
        sw      $s0, body($s2)
        beq     $t1, APPLE, eat
        lw      $t0, body($s3)
        sw      $t1, 0($t0)     # grass grows over the tail
        addiu   $s3, $s3, 4
        andi    $s3, $s3, 4095
        b       frame

eat:    addiu   $s4, $s4, 1
        jal     place_apple
        addiu   $a0, $s4, 64    # a note that rises with the score
        li      $a1, 80
        li      $a2, 80
        li      $a3, 70
        li      $v0, 31
        syscall
        b       frame

finish: la      $a0, score
        li      $v0, 4
        syscall
        move    $a0, $s4
        li      $v0, 1
        syscall
        li      $v0, 10
        syscall

# Gives the step in bytes for the key in $a0, or 0.
step_for_key:
        li      $v0, -128
        beq     $a0, 'w', known
        li      $v0, ROW
        beq     $a0, 's', known
        li      $v0, -4
        beq     $a0, 'a', known
        li      $v0, 4
        beq     $a0, 'd', known
        li      $v0, 0
known:  jr      $ra

draw_field:
        li      $t0, 0
cell:   li      $t1, WALL
        blt     $t0, ROW, paint   # the top row
        bge     $t0, 3968, paint  # the bottom row
        addiu   $t2, $t0, 4
        andi    $t2, $t2, 0x78
        beqz    $t2, paint        # the first or last column
        li      $t1, GRASS
paint:  addu    $t2, $gp, $t0
        sw      $t1, 0($t2)
        addiu   $t0, $t0, 4
        blt     $t0, SCREEN, cell
        jr      $ra

place_apple:
        li      $a0, 0
        li      $a1, 1024
        li      $v0, 42         # a random number below $a1
        syscall
        sll     $t0, $a0, 2
        addu    $t0, $gp, $t0
        lw      $t1, 0($t0)
        bne     $t1, GRASS, place_apple
        li      $t1, APPLE
        sw      $t1, 0($t0)
        jr      $ra
