;name Skipper
;author corebreeder
;note Bombs one word in 16, which misses its own code and catches long warriors.

        push -4
skip:   add 704             ; 11 times 64 bytes
        pokeb 0
        branch skip
