;redcode-88x
;name Shield
;author corebreeder
;strategy A bomber that first protects each cell of its loop against one hit.
;assert 1

stride  EQU 664

        ORG start
start   PCT throw
        PCT step
        PCT again
throw   MOV bomb, bomb+stride
step    ADD #stride, throw
again   JMP throw
bomb    DAT <-1, <1
        END
