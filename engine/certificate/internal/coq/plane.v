(* Points and vectors are pairs of real numbers. An angle is a vector (cos, sin), of any length. *)
Record point := Point { px : R; py : R }.
Record line := Line { base : point; direction : point }.
Record circle := Circle { center_of : point; squared_radius : R }.
Definition vector p q := Point (px q - px p) (py q - py p).
Definition shift p v := Point (px p + px v) (py p + py v).
Definition scale k v := Point (k * px v) (k * py v).
Definition turn v := Point (- py v) (px v).
Definition rotate a v := Point (px a * px v - py a * py v) (py a * px v + px a * py v).
Definition mirror v := Point (px v) (- py v).
Definition radians t := Point (cos t) (sin t).
Definition dot u v := px u * px v + py u * py v.
Definition cross u v := px u * py v - py u * px v.
Definition size v := sqrt (dot v v).
