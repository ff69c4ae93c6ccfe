;redcode-94nop
;name Bred 94nop 1.30
;author corebreeder
;strategy Evolved by corebreeder: run 1, seed 1, generation 66,
;strategy ... score 178.4 +/- 1.2
;strategy Uses idioms learned from 466 opponents
;assert CORESIZE == 8000

        ORG    start
start   MOV.I  $spl1, >-1
seq1    SEQ.I  $-3296, $-3288
        MOV.AB $seq1, @start
        SUB.F  $spl1, $seq1
        JMN.B  $start, @start
        SPL.X  #848, >848
spl1    SPL.I  #1286, >1286
mov1    MOV.I  $dat1, >start
        DJN.F  $mov1, >start
dat1    DAT.F  <3286, $17
        END
