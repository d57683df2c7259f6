package mesh

// yx goes north or south until the row is right, then west or east.
func yx(nearer Directions) Directions { return prefer(North|South, nearer) }
