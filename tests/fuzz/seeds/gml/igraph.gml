Creator "igraph"
Version 1
graph
[
 directed 1
 node [ id 1 graphics [ x 1.5 ] ]
 node [ id 2 ]
 edge [ source 1 target 2 value 3 ]
]
