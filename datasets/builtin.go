package datasets

// The built-in graphs are in DOT. Each lists its nodes first, to fix their order.

// karate has the members' numbers of Zachary's paper: 1 is the instructor and 34 the president.
const karate = `graph {
	1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32 33 34
	1 -- {2 3 4 5 6 7 8 9 11 12 13 14 18 20 22 32}
	2 -- {3 4 8 14 18 20 22 31}
	3 -- {4 8 9 10 14 28 29 33}
	4 -- {8 13 14}
	5 -- {7 11}
	6 -- {7 11 17}
	7 -- {17}
	9 -- {31 33 34}
	10 -- {34}
	14 -- {34}
	15 -- {33 34}
	16 -- {33 34}
	19 -- {33 34}
	20 -- {34}
	21 -- {33 34}
	23 -- {33 34}
	24 -- {26 28 30 33 34}
	25 -- {26 28 32}
	26 -- {32}
	27 -- {30 34}
	28 -- {34}
	29 -- {32 34}
	30 -- {33 34}
	31 -- {33 34}
	32 -- {33 34}
	33 -- {34}
}`

// florentine leaves out the Pucci, who married into none of these families.
const florentine = `graph {
	Acciaiuoli Albizzi Barbadori Bischeri Castellani Ginori Guadagni Lamberteschi Medici Pazzi Peruzzi
	Ridolfi Salviati Strozzi Tornabuoni
	Acciaiuoli -- {Medici}
	Albizzi -- {Ginori Guadagni Medici}
	Barbadori -- {Castellani Medici}
	Bischeri -- {Guadagni Peruzzi Strozzi}
	Castellani -- {Peruzzi Strozzi}
	Guadagni -- {Lamberteschi Tornabuoni}
	Medici -- {Ridolfi Salviati Tornabuoni}
	Pazzi -- {Salviati}
	Peruzzi -- {Strozzi}
	Ridolfi -- {Strozzi Tornabuoni}
}`
