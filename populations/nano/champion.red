;redcode-nano
;name Bred nano 3.5564
;author corebreeder
;strategy Evolved by corebreeder: run 1, seed 3, generation 17, score 210.0 +/- 0.0
;strategy Descends from the design nano-shower
;assert CORESIZE == 80

        ORG    start
start   SPL.BA #0, @0
mov1    MOV.I  }0, >13
        MOV.I  >-39, {-6
        MOV.I  >11, {24
        DJN.F  $mov1, {-25
        END
