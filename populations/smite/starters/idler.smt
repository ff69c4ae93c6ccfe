;name Idler
;author corebreeder
;note Loops and harms nobody.

wait:   branch wait
