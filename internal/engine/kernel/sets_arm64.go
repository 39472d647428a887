package kernel

func vectorSets() []Set { return []Set{setNEON()} }
