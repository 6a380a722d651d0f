# aⁿ c bⁿ (Kallmeyer 2011): one initial tree, and one auxiliary tree.
(S 'c')
(S 'a' S* 'b')
