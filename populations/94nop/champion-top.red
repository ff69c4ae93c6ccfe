;redcode-94nop
;name Bred 94nop 1.375
;author corebreeder
;strategy Evolved by corebreeder: run 1, seed 1, generation 440, score 141.8 +/- 4.8
;strategy Descends from the designs bomber/clearing-stone, bomber/stone, paper/silk, scanner/carpet-scan, scanner/one-shot
;strategy Stages: carpet-scan, boot, decoy
;strategy Instructions edited beyond the design's parameters: 1
;assert CORESIZE == 8000

        ORG    start
mov1    MOV.I  $spl1, >-2
        ADD.F  $spl1, $seq1
seq1    SEQ.I  }1511, }1504
        MOV.B  $seq1, $mov1-2
        DJN.B  $mov1, #456
spl1    SPL.B  #-2166, >-2166
mov2    MOV.I  $dat1, >mov1-2
        DJN.F  $mov2, >mov1-2
dat1    DAT.BA >-2666, $spl5
start   MOV.I  $mov1, $mov1-2094
        MOV.I  $mov1+1, $mov1-2093
        MOV.I  $mov1+2, $mov1-2092
        MOV.I  $mov1+3, $mov1-2091
        MOV.I  $mov1+4, $mov1-2090
        MOV.I  $mov1+5, $mov1-2089
        MOV.I  $mov1+6, $mov1-2088
        MOV.I  $mov1+7, $mov1-2087
        MOV.I  $mov1+8, $mov1-2086
        JMP.B  $seq1-2094, <mov1
        SPL.B  $spl2, <spl3
spl2    SPL.B  $spl4, <spl5
spl3    SPL.B  $spl6, <spl7
spl4    SPL.B  $spl8, <spl9
spl5    SPL.B  $spl10, <spl11
spl6    SPL.B  $spl12, <spl13
spl7    SPL.B  $spl14, <spl15
spl8    SPL.B  $spl16, <spl17
spl9    SPL.B  $spl18, <spl19
spl10   SPL.B  $spl20, <spl21
spl11   SPL.B  $spl22, <spl23
spl12   SPL.B  $spl24, <spl25
spl13   SPL.B  $spl26, <spl27
spl14   SPL.B  $spl28, <spl29
spl15   SPL.B  $spl30, <spl31
spl16   SPL.B  $spl32, <spl33
spl17   SPL.B  $spl34, <spl35
spl18   SPL.B  $spl36, <spl37
spl19   SPL.B  $spl38, <spl39
spl20   SPL.B  $spl40, <spl41
spl21   SPL.B  $spl42, <spl43
spl22   SPL.B  $spl44, <spl45
spl23   SPL.B  $spl46, <spl47
spl24   SPL.B  $spl48, <spl49
spl25   SPL.B  $spl50, <spl51
spl26   SPL.B  $spl52, <spl53
spl27   SPL.B  $spl54, <spl55
spl28   SPL.B  $spl56, <spl57
spl29   SPL.B  $spl58, <spl59
spl30   SPL.B  $spl60, <spl61
spl31   SPL.B  $spl62, <spl63
spl32   SPL.B  $spl64, <spl65
spl33   SPL.B  $spl66, <spl67
spl34   SPL.B  $spl68, <spl69
spl35   SPL.B  $spl70, <36
spl36   SPL.B  $36, <37
spl37   SPL.B  $37, <38
spl38   SPL.B  $38, <39
spl39   SPL.B  $39, <40
spl40   SPL.B  $40, <41
spl41   SPL.B  $41, <42
spl42   SPL.B  $42, <43
spl43   SPL.B  $43, <44
spl44   SPL.B  $44, <45
spl45   SPL.B  $45, <46
spl46   SPL.B  $46, <47
spl47   SPL.B  $47, <48
spl48   SPL.B  $48, <49
spl49   SPL.B  $49, <50
spl50   SPL.B  $50, <51
spl51   SPL.B  $51, <52
spl52   SPL.B  $52, <53
spl53   SPL.B  $53, <54
spl54   SPL.B  $54, <55
spl55   SPL.B  $55, <56
spl56   SPL.B  $56, <57
spl57   SPL.B  $57, <58
spl58   SPL.B  $58, <59
spl59   SPL.B  $59, <60
spl60   SPL.B  $60, <61
spl61   SPL.B  $61, <62
spl62   SPL.B  $62, <63
spl63   SPL.B  $63, <64
spl64   SPL.B  $64, <65
spl65   SPL.B  $65, <66
spl66   SPL.B  $66, <67
spl67   SPL.B  $67, <68
spl68   SPL.B  $68, <69
spl69   SPL.B  $69, <70
spl70   SPL.B  $70, <71
        END
