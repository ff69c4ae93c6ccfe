;redcode-94m
;name Bred 94m 1.85
;author corebreeder
;strategy Evolved by corebreeder: run 1, seed 1, generation 38, score 1635.6 +/- 135.9
;strategy Descends from the design paper/checked-paper
;strategy Stages: checked-paper, gap, gap
;strategy Instructions edited beyond the design's parameters: 0
;assert CORESIZE == 8000

        ORG    start
spl1    SPL.B  $-3547, {mov1
        MOV.I  }mov1, }spl1
        MOV.I  $dat1-1, >170
mov1    MOV.I  $dat1, }spl1
        JMZ.B  $spl1, *mov1
        DAT.F  <2667, >2667
dat1    DAT.F  >start, >0
start   MOV.I  $spl1+6, $spl1-1385
        SPL.B  $spl2, <-1918
        SPL.B  $spl2, <-2296
spl2    SPL.B  $mov2, <1199
mov2    MOV.I  <spl3, {spl3
spl3    SPL.B  $spl1-1385, $spl1+6
        JMP.B  $spl1, <-2406
        END
