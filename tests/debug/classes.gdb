classes.lat
> tbreak 25
> continue
> print shape
= (Square *) 0x...
> print *shape
= (Square) {<Shape> = {sides = 0}, side = 5}
> print shape->side
= 5
> print *(*shapes)[0]
= (Tile') {<Square> = {<Shape> = {sides = 4}, side = 3}, glazed = true}
> print *(*shapes)[2]
= (Shape) {sides = 0}
> print (*shapes)[3]
= (Shape *) 0x0
> print *animal
= (Bird) {<Animal> = {legs = 2}, wings = 7}
> tbreak Animal::feet
> continue
> print *this
= (Bird) {<Animal> = {legs = 2}, wings = 7}
> break Square::area
> break Shape::area
> continue
Square::area (this=...) at classes.lat:2
> finish
Value returned is ... = 9
> continue
> continue
Shape::area (this=...) at classes.lat:1
