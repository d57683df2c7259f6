package mesh

// westFirst makes every westward hop first, and then takes whichever way is free.
// No message ever turns west, so no circle of messages can wait on one another
// (Glass and Ni's turn model).
func westFirst(nearer Directions) Directions { return prefer(West, nearer) }
