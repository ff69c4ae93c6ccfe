;redcode-tiny
;name Bred tiny 2.592
;author corebreeder
;strategy Evolved by corebreeder: run 1, seed 2, generation 164,
;strategy ... score 194.3 +/- 0.8
;strategy Uses idioms learned from 142 opponents
;assert CORESIZE == 800

        ORG    start
dat1    DAT.F  $1, $1
        MOV.I  <59, {dat1-12
        DAT.F  $1, $1
dat2    DAT.F  <1, $1
mov1    MOV.I  $-5, }-50
        JMP.B  {start, {jmp1
jmp1    JMP.B  *spl1, $0
        MOV.I  }-300, }dat1-1
        MOV.I  *225, }dat2
start   SPL.B  $spl1, {-188
        SPL.B  $spl1, {-119
spl1    SPL.B  $spl2, {379
spl2    SPL.B  @0, <-169
        MOV.I  }spl2, >spl2
spl3    SPL.B  @0, <132
mov2    MOV.I  }spl3, >spl3
        MOV.I  <59, {mov1-3
        DJN.F  $mov2, {381
        DAT.F  $1, $1
        DAT.F  $1, $1
        END
