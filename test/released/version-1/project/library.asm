        .globl  twice
twice:  add     $v0, $a0, $a0
        jr      $ra
