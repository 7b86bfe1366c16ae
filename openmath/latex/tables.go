package latex

import "sync"

var constants = sync.OnceValue(func() map[string]string {
	table := map[string]string{
		"alg1.zero": "0", "alg1.one": "1",
		"nums1.pi": `\pi`, "nums1.e": `\mathrm{e}`, "nums1.i": `\mathrm{i}`, "nums1.gamma": `\gamma`, "nums1.infinity": `\infty`,
		"logic1.true": `\mathrm{true}`, "logic1.false": `\mathrm{false}`, "quant1.forall": `\forall`, "quant1.exists": `\exists`,
		"set1.emptyset": `\emptyset`, "multiset1.emptyset": `\emptyset`, "list2.nil": `\left[\right]`,
		"arith1.gcd": `\gcd`, "linalg1.determinant": `\det`, "minmax1.min": `\min`, "minmax1.max": `\max`, "complex1.argument": `\arg`,
		"complex1.real": `\operatorname{Re}`, "complex1.imaginary": `\operatorname{Im}`, "integer2.euler": `\varphi`,
	}
	for _, name := range []string{"P", "N", "Z", "Q", "R", "C"} {
		table["setname1."+name] = `\mathbb{` + name + `}`
	}
	for _, name := range []string{"exp", "ln", "sin", "cos", "tan", "sec", "csc", "cot", "sinh", "cosh", "tanh", "coth", "arcsin", "arccos", "arctan"} {
		table["transc1."+name] = `\` + name
	}
	return table
})

type infix struct {
	text   string
	level  level
	chains bool // takes more than two arguments
}

var infixes = sync.OnceValue(func() map[string]infix {
	table := map[string]infix{
		"logic1.implies": {`\Rightarrow`, levelImplies, false}, "logic1.equivalent": {`\Leftrightarrow`, levelImplies, false},
		"logic1.or": {`\lor`, levelOr, true}, "logic1.xor": {`\veebar`, levelOr, true}, "logic1.and": {`\land`, levelAnd, true},
		"fns1.left_compose": {`\circ`, levelSum, false}, "linalg1.vectorproduct": {`\times`, levelSum, false},
		"linalg1.outerproduct": {`\otimes`, levelSum, false},
	}
	for name, text := range map[string]string{
		"relation1.eq": "=", "relation1.neq": `\neq`, "relation1.lt": "<", "relation1.gt": ">", "relation1.leq": `\leq`,
		"relation1.geq": `\geq`, "relation1.approx": `\approx`, "integer1.factorof": `\mid`, "integer2.divides": `\mid`,
		"list2.in": `\in`, "plangeo3.perpendicular": `\perp`, "plangeo3.parallel": `\parallel`,
	} {
		table[name] = infix{text, levelRelation, false}
	}
	for _, cd := range []string{"set1.", "multiset1."} {
		for name, text := range map[string]string{
			"in": `\in`, "notin": `\notin`, "subset": `\subseteq`, "prsubset": `\subset`, "notsubset": `\nsubseteq`, "notprsubset": `\not\subset`,
		} {
			table[cd+name] = infix{text, levelRelation, false}
		}
		for name, text := range map[string]string{"union": `\cup`, "intersect": `\cap`, "setdiff": `\setminus`, "cartesian_product": `\times`} {
			table[cd+name] = infix{text, levelSum, name != "setdiff"}
		}
	}
	return table
})

type template struct {
	text      string
	arguments int // -1 for any number
	level     level
}

var templates = sync.OnceValue(func() map[string]template {
	return map[string]template{
		"arith1.divide":              {`\frac{#1}{#2}`, 2, levelFraction},
		"nums1.rational":             {`\frac{#1}{#2}`, 2, levelFraction},
		"arith1.power":               {`@1^{#2}`, 2, levelFraction},
		"poly.power":                 {`@1^{#2}`, 2, levelFraction},
		"arith1.abs":                 {`\left|#1\right|`, 1, levelAtom},
		"set1.size":                  {`\left|#1\right|`, 1, levelAtom},
		"rounding1.floor":            {`\left\lfloor #1\right\rfloor`, 1, levelAtom},
		"rounding1.ceiling":          {`\left\lceil #1\right\rceil`, 1, levelAtom},
		"integer1.factorial":         {`@1!`, 1, levelFraction},
		"integer2.eqmod":             {`#1 \equiv #2 \pmod{#3}`, 3, levelRelation},
		"integer2.neqmod":            {`#1 \not\equiv #2 \pmod{#3}`, 3, levelRelation},
		"combinat1.binomial":         {`\binom{#1}{#2}`, 2, levelAtom},
		"complex1.conjugate":         {`\overline{#1}`, 1, levelAtom},
		"logic1.not":                 {`\lnot @1`, 1, levelNegation},
		"transc1.log":                {`\log_{#1}\left(#2\right)`, 2, levelAtom},
		"fns1.inverse":               {`{@1^{-1}}`, 1, levelAtom},
		"calculus1.diff":             {`{@1'}`, 1, levelAtom},
		"calculus1.nthdiff":          {`{@2^{\left(#1\right)}}`, 2, levelAtom},
		"linalg1.transpose":          {`@1^{\mathsf{T}}`, 1, levelFraction},
		"linalg1.scalarproduct":      {`\left\langle #1, #2\right\rangle`, 2, levelAtom},
		"linalg1.vector_selector":    {`{@2}_{#1}`, 2, levelAtom},
		"linalg1.matrix_selector":    {`{@3}_{#1, #2}`, 3, levelAtom},
		"linalg2.vector":             {`\left(#*\right)`, -1, levelAtom},
		"list1.list":                 {`\left[#*\right]`, -1, levelAtom},
		"set1.set":                   {`\left\{#*\right\}`, -1, levelAtom},
		"setname2.GFp":               {`\mathbb{F}_{#1}`, 1, levelAtom},
		"setname2.Zm":                {`\mathbb{Z}_{#1}`, 1, levelAtom},
		"interval1.integer_interval": {`\left\{#1, \dots, #2\right\}`, 2, levelAtom},
		"interval1.interval":         {`\left[#1, #2\right]`, 2, levelAtom},
		"interval1.interval_cc":      {`\left[#1, #2\right]`, 2, levelAtom},
		"interval1.interval_oo":      {`\left(#1, #2\right)`, 2, levelAtom},
		"interval1.interval_oc":      {`\left(#1, #2\right]`, 2, levelAtom},
		"interval1.interval_co":      {`\left[#1, #2\right)`, 2, levelAtom},
	}
})
