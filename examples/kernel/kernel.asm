# A tiny kernel. It boots, starts two tasks in user mode, serves their system
# calls, refills the TLB, and switches between them on the timer.
# The hilo.json beside it selects the profile "system".
# Stop in `refill` or `switch` and open the CP0 and TLB scopes.
        .eqv    CONSOLE, 0xbfff000c
        .eqv    POWER, 0xbfff0050
        .eqv    SLICE, 4000          # instructions that a task runs at a time
        .eqv    USER_STATUS, 0x8013  # timer line, user mode, EXL and IE

        # What is kept of a task. These tasks use no other registers.
        .eqv    PC, 0
        .eqv    AT, 4
        .eqv    V0, 8
        .eqv    A0, 12
        .eqv    S0, 16
        .eqv    T0, 20
        .eqv    ASID, 24
        .eqv    OTHER, 28       # the task that runs next

         .kdata
first:   .word   task, 0, 0, 0, 'A', 0, 1, second
second:  .word   task, 0, 0, 0, 'B', 0, 2, first
current: .word   first

# The processor starts here, in kernel mode.
        .ktext  0xbfc00000
boot:   li      $t0, USER_STATUS  # this also clears BEV and ERL
        mtc0    $t0, $status
        la      $k0, first
        la      $t0, start
        jr      $t0

        .set    noat
        .set    noreorder
# No TLB entry matched. The code is shared and read-only. Any other page is the
# task's own, and lies ASID megabytes above its virtual address.
        .ktext  0x80000000
refill: mfc0    $k1, $entryhi   # the pair of pages, and the ASID
        srl     $k0, $k1, 28
        bnez    $k0, private
        srl     $k0, $k1, 13
        sll     $k0, $k0, 7     # the frame number, in its place
        b       map
        ori     $k0, $k0, 3     # valid and global
private:
        sll     $k0, $k0, 7
        andi    $k1, $k1, 0xff
        sll     $k1, $k1, 14
        addu    $k0, $k0, $k1
        ori     $k0, $k0, 6     # valid and dirty
map:    mtc0    $k0, $entrylo0
        addiu   $k0, $k0, 0x40  # the next frame
        mtc0    $k0, $entrylo1
        tlbwr
        eret
        .set    reorder

# Every other exception comes here.
        .ktext  0x80000180
handler:
        move    $k1, $at
        .set    at
        lw      $k0, current
        sw      $k1, AT($k0)
        sw      $v0, V0($k0)
        sw      $a0, A0($k0)
        sw      $s0, S0($k0)
        sw      $t0, T0($k0)
        mfc0    $k1, $epc
        mfc0    $t0, $cause
        andi    $t0, $t0, 0x7c  # ExcCode, times 4
        sw      $k1, PC($k0)
        beqz    $t0, switch     # an interrupt
        bne     $t0, 32, kill   # neither that nor a system call
        addiu   $k1, $k1, 4
        sw      $k1, PC($k0)
        bne     $v0, 11, kill   # 11 prints a character, and the rest exit
        sw      $a0, CONSOLE
        b       resume

kill:   lw      $t0, OTHER($k0)
        beq     $t0, $k0, halt
        sw      $t0, OTHER($t0)  # the other task is now alone
switch: lw      $k0, OTHER($k0)
start:  sw      $k0, current
        mfc0    $t0, $count
        addiu   $t0, $t0, SLICE
        mtc0    $t0, $compare    # this also lowers the timer's line
resume: lw      $t0, ASID($k0)
        mtc0    $t0, $entryhi
        lw      $t0, PC($k0)
        mtc0    $t0, $epc
        lw      $v0, V0($k0)
        lw      $a0, A0($k0)
        lw      $s0, S0($k0)
        lw      $t0, T0($k0)
        .set    noat
        lw      $at, AT($k0)
        .set    at
        eret                     # to user mode

halt:   li      $t0, '\n'
        sw      $t0, CONSOLE
        sw      $zero, POWER

# Both tasks run this. `rounds` has one address, yet each task has its own.
        .data
rounds: .word   0

        .text
task:   li      $t0, 1000
work:   addiu   $t0, $t0, -1
        bnez    $t0, work
        li      $v0, 11
        move    $a0, $s0        # its name
        syscall
        lw      $t0, rounds
        addiu   $t0, $t0, 1
        sw      $t0, rounds
        addiu   $a0, $t0, '0'
        syscall
        li      $a0, ' '
        syscall
        blt     $t0, 4, task
        li      $v0, 10
        syscall
