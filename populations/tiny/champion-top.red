;redcode-tiny
;name Bred tiny 1.260
;author corebreeder
;strategy Evolved by corebreeder: run 1, seed 1, generation 18, score 178.5 +/- 0.5
;strategy Descends from the design replicator
;strategy Stages: small-paper, spare-boot, gap, quick-bomb
;strategy Instructions edited beyond the design's parameters: 1
;assert CORESIZE == 800

        ORG    start
spl1    SPL.B  $spl2, <-8
spl2    SPL.B  $mov1, <-103
mov1    MOV.I  $spl2, #0
        MOV.I  <spl3, {spl3
spl3    SPL.B  $-200, $spl4+7
spl4    SPL.B  @0, >-261
        MOV.I  }spl4, >spl4
        MOV.I  $dat1, }-114
        MOV.I  $dat1, }-298
        MOV.I  {spl4, {jmz1
jmz1    JMZ.A  $132, *0
dat1    DAT.F  <267, <start
start   MOV.I  }102, $385
        MOV.I  >89, <127
        MOV.I  }347, {364
        MOV.I  >355, <-342
        MOV.I  {-262, {-136
        MOV.I  <-185, {196
        DJN.F  $spl1, {-375
        END
