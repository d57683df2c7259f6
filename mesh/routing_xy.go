package mesh

// xy goes west or east until the column is right, then north or south.
func xy(nearer Directions) Directions { return prefer(West|East, nearer) }
