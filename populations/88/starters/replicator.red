;redcode
;name Replicator
;author corebreeder
;strategy Copies itself in a loop, starts the copy, and aims elsewhere.
;assert 1

hop     EQU -2060
first   EQU -1317

start   MOV #aim-start+1, start          ; its B-field counts the cells left, and ends as 0
copy    MOV <start, <aim
        JMN copy, start
        SPL @aim
        SUB #hop, aim
        JMZ start, start                 ; a damaged copy runs on into the DAT
aim     DAT #0, #first
        END start
