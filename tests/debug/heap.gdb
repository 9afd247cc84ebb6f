heap.lat
main () at heap.lat:10
> tbreak 17
> continue
> print value
= 0
> print *node.values
= {0, 7, 0}
> print *node.name
= "leftover"
> print (*node.values)[1]
= 7
> print *(*words)[1]
= "second"
> step
Node::first (...) at heap.lat:5
> print *values
= {0, 7, 0}
