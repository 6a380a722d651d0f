# A comment
"tags.fst2" Merge Enabled 1 0
"Somewhere\step.grf" Replace Disabled 1 0
"generic.fst2" M Enabled 1 @
"dates.fst2" R Enabled * 0
