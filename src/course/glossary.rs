//! The Czech and Slovak for the course's terms, so that a search finds them.

#[rustfmt::skip]
const TERMS: &[(&str, &str)] = &[
    ("dfa", "deterministický konečný automat DKA"), ("nfa", "nedeterministický konečný automat NKA"),
    ("finite automat", "konečný automat konečné automaty"), ("pda", "zásobníkový automat ZA"),
    ("pushdown", "zásobníkový automat zásobníkové automaty"), ("stack", "zásobník"),
    ("regex", "regulární výraz regulárny výraz"), ("regular", "regulární jazyk regulárny jazyk"),
    ("grammar", "gramatika gramatiky"), ("grammars", "bezkontextová gramatika"),
    ("context-free", "bezkontextová gramatika bezkontextový jazyk"), ("context-sensitive", "kontextová gramatika"),
    ("non-contracting", "nezkracující neskracujúca monotónní gramatika"), ("matrix", "maticová gramatika"),
    ("l-system", "Lindenmayerův Lindenmayerov systém"), ("hierarchy", "Chomského hierarchie hierarchia"),
    ("word", "slovo slova slová"), ("language", "jazyk"), ("alphabet", "abeceda"), ("state", "stav"),
    ("minim", "minimalizace minimalizácia minimální minimálny redukce automatu"),
    ("determini", "determinizace determinizácia"), ("subset", "podmnožinová konstrukce konštrukcia"),
    ("pumping", "pumpovací lemma pumpovacia lema iterační věta lemma o vkládání"),
    ("closure", "uzávěrové uzáverové vlastnosti"), ("union", "sjednocení zjednotenie"),
    ("intersect", "průnik prienik"), ("complement", "doplněk doplnok"), ("concat", "zřetězení zreťazenie"),
    ("star", "iterace iterácia"), ("revers", "zrcadlový zrkadlový obraz reverze"), ("quotient", "kvocient derivace jazyka"),
    ("homomorph", "homomorfismus homomorfizmus"), ("substitut", "substituce substitúcia"),
    ("deriv", "derivace odvození odvodenie"), ("tree", "derivační derivačný strom odvodenia"),
    ("ambigu", "nejednoznačná víceznačná viacznačná gramatika"), ("chomsky", "Chomského normální normálna forma tvar"),
    ("greibach", "Greibachové Greibachovej normální normálny tvar"), ("left recursion", "levá rekurze ľavá rekurzia"),
    ("unit rule", "jednoduchá pravidla reťazové pravidlá"), ("reduce", "redukovaná gramatika"),
    ("distance", "editační vzdálenost editačná vzdialenosť"), ("similar", "podobnost podobnosť"),
    ("transducer", "převodník prekladač"), ("turing", "Turingův Turingov stroj"), ("tape", "páska"),
    ("computab", "vyčíslitelnost vypočítateľnosť"), ("decid", "rozhodnutelnost rozhodnuteľnosť"),
    ("halting", "problém zastavení zastavenia"), ("reduction", "převoditelnost redukce redukcia"),
    ("domino", "Postův korespondenční Postov korešpondenčný problém"), ("complexity", "složitost zložitosť"),
    ("invariant", "invariant správnost správnosť"), ("fooling", "Myhillova-Nerodova věta veta rozlišitelná slova"),
];

/// The translations of every term in an English text.
pub fn translations(text: &str) -> String {
    let text = text.to_lowercase();
    crate::base::phrase::join(TERMS.iter().filter(|(term, _)| text.contains(term)).map(|(_, words)| words), " ")
}
