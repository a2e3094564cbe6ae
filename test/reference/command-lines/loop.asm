main:   addiu   $t0, $t0, 1
        j       main
