;redcode-nano
;name Bred nano 4.1787
;author corebreeder
;strategy Evolved by corebreeder: run 1, seed 4, generation 51,
;strategy ... score 208.0 +/- 0.0
;strategy Uses idioms learned from 72 opponents
;assert CORESIZE == 80

        ORG    start
start   MOV.I  <-26, $-9
spl1    SPL.B  #-35, >18
mov1    MOV.I  >-14, {0
        MOV.I  >-33, {spl1
        DJN.X  $mov1, $spl1
        END
