;redcode-tiny
;name Bred tiny 2.9044
;author corebreeder
;strategy Evolved by corebreeder: run 1, seed 2, generation 2066, score 208.4 +/- 0.0
;strategy Descends from the design paper
;strategy Stages: checked-paper, gap, gap
;strategy Instructions edited beyond the design's parameters: 3
;assert CORESIZE == 800

        ORG    start
spl1    SPL.B  $303, {mov1
        MOV.I  }mov1, }spl1
        MOV.I  $dat1-1, }185
mov1    MOV.I  @dat1, }spl1
        JMZ.B  $spl1, *mov1
        DAT.F  @-266, $0
dat1    DAT.F  <267, $0
start   MOV.I  $spl1+6, $spl1+117
        SPL.B  $spl2, <-61
        SPL.B  $spl2, <230
spl2    SPL.B  $mov2, <-259
mov2    MOV.I  <spl3, {spl3
spl3    SPL.B  $spl1+117, $spl1+6
        MOV.I  <jmp1, {jmp1
jmp1    JMP.B  $157, $spl1+6
        END
