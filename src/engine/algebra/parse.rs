//! Reading polynomials as people type them: `3xy`, `x^2`, `x²`, `x**2`, `0.1`, `1/3`, `y = x²`.

use num_bigint::BigInt;
use num_traits::Zero;

use super::{AlgebraError, Polynomial, Rational, Variable};

/// These limits keep all that is done with a typed polynomial to about a second.
const MAX_LENGTH: usize = 400;
const MAX_TYPED_DEGREE: usize = 6;
const MAX_BITS: u64 = 64;
const TOO_MANY_DIGITS: &str = "written exactly, a coefficient has more than 19 digits";
const NO_QUOTIENT: &str =
    "a polynomial can be divided only by a number; multiply both sides by the denominator";

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// What people try, and would else be told is an unknown variable. Longer names come first.
const FUNCTIONS: [&str; 16] = [
    "arcsin", "arccos", "arctan", "sinh", "cosh", "tanh", "sqrt", "sin", "cos", "tan", "cot",
    "exp", "log", "abs", "ln", "√",
];

type Read<T = Polynomial> = Result<T, AlgebraError>;

impl Polynomial {
    /// One polynomial in the given variables. An equation stands for its left side minus its right.
    pub fn parse(text: &str, variables: &[Variable]) -> Read {
        let mut reader = Reader::new(text, variables)?;
        let polynomial = reader.equation()?;
        reader.end().map(|()| polynomial)
    }

    /// Several, with commas or semicolons between them.
    pub fn parse_list(text: &str, variables: &[Variable]) -> Read<Vec<Self>> {
        let mut reader = Reader::new(text, variables)?;
        let mut list = vec![reader.equation()?];
        while (reader.take(",") || reader.take(";")) && reader.peek().is_some() {
            list.push(reader.equation()?);
        }
        reader.end().map(|()| list)
    }
}

struct Reader<'a> {
    characters: Vec<char>,
    at: usize,
    variables: &'a [Variable],
}

impl<'a> Reader<'a> {
    fn new(text: &str, variables: &'a [Variable]) -> Read<Self> {
        let plain = |character: char| match character {
            '−' | '–' | '—' => '-',
            '×' | '·' | '⋅' | '∗' => '*',
            '÷' => '/',
            other => other.to_ascii_lowercase(),
        };
        let characters: Vec<char> = text.chars().take(MAX_LENGTH + 1).map(plain).collect();
        if characters.len() > MAX_LENGTH {
            return fault(MAX_LENGTH, format!("the limit is {MAX_LENGTH} characters"));
        }
        Ok(Self { characters, at: 0, variables })
    }

    /// The next character that is not a space.
    fn peek(&mut self) -> Option<char> {
        self.run(|character| character.is_whitespace().then_some(character));
        self.characters.get(self.at).copied()
    }

    fn take(&mut self, sign: &str) -> bool {
        self.peek();
        let sign: Vec<char> = sign.chars().collect();
        let found = self.characters[self.at..].starts_with(&sign);
        self.at += if found { sign.len() } else { 0 };
        found
    }

    /// Takes characters for as long as `accept` does.
    fn run(&mut self, accept: impl Fn(char) -> Option<char>) -> String {
        let run: String = self.characters[self.at..].iter().map_while(|&c| accept(c)).collect();
        self.at += run.chars().count();
        run
    }

    fn digits(&mut self) -> String {
        self.run(|character| character.is_ascii_digit().then_some(character))
    }

    fn end(&mut self) -> Read<()> {
        match self.peek() {
            None => Ok(()),
            Some(')' | ']' | '}') => fault(self.at, "this bracket was never opened"),
            Some('=') => fault(self.at, "an equation has one equals sign"),
            Some(',') => fault(self.at, "type one polynomial, with a point for decimals"),
            Some('^') => fault(self.at, "a power of a power needs brackets"),
            Some(other) => fault(self.at, format!("“{other}” has no meaning in a polynomial")),
        }
    }

    fn equation(&mut self) -> Read {
        self.skip_name();
        let left = match self.coordinate_of_t() {
            Some(coordinate) => coordinate.into(),
            None => self.sum()?,
        };
        let at = self.at;
        if self.take("=") { checked(left - self.sum()?, at) } else { Ok(left) }
    }

    /// The x of `x(t) =`, which does not mean x times t.
    fn coordinate_of_t(&mut self) -> Option<Variable> {
        let (start, letter) = (self.at, self.peek()?);
        let is_named = |v: &&Variable| v.letter() == letter && "xyz".contains(letter);
        let coordinate = *self.variables.iter().find(is_named)?;
        self.at += 1;
        if ["(", "t", ")"].iter().all(|sign| self.take(sign)) && self.peek() == Some('=') {
            return Some(coordinate);
        }
        self.at = start;
        None
    }

    /// Passes over `f =` or `f(x, y) =`.
    fn skip_name(&mut self) {
        let start = self.at;
        if ["f", "g", "p", "q"].iter().any(|name| self.take(name)) {
            if self.take("(") {
                self.run(|c| (c.is_alphabetic() || c == ',' || c == ' ').then_some(c));
                self.take(")");
            }
            if self.take("=") {
                return;
            }
        }
        self.at = start;
    }

    fn sum(&mut self) -> Read {
        let mut sum = self.product()?;
        while matches!(self.peek(), Some('+' | '-')) {
            let at = self.at;
            sum = checked(sum + self.product()?, at)?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Read {
        let mut product = self.signed()?;
        loop {
            let (next, at) = (self.peek(), self.at);
            let factor = if self.take("/") {
                match self.signed()?.constant() {
                    Some(number) if number.is_zero() => return fault(at, "this divides by zero"),
                    Some(number) => number.recip().into(),
                    None => return fault(at, NO_QUOTIENT),
                }
            } else if self.take("*")
                || next.is_some_and(|c| c.is_alphabetic() || "([{√".contains(c))
            {
                self.signed()?
            } else if next.is_some_and(|c| c.is_ascii_digit() || c == '.') {
                return fault(at, "a sign is missing before this number, such as ^ for a power");
            } else {
                return Ok(product);
            };
            check_degree(product.degree() + factor.degree(), at)?;
            product = checked(&product * &factor, at)?;
        }
    }

    fn signed(&mut self) -> Read {
        if self.take("-") {
            Ok(-self.signed()?)
        } else if self.take("+") {
            self.signed()
        } else {
            self.power()
        }
    }

    fn power(&mut self) -> Read {
        let base = self.atom()?;
        self.peek();
        let at = self.at;
        let raised =
            self.run(|c| char::from_digit(SUPERSCRIPTS.iter().position(|&s| s == c)? as u32, 10));
        let exponent = if !raised.is_empty() {
            raised.parse().ok().map(Rational::from_integer)
        } else if self.take("^") || self.take("**") {
            if self.take("-") { None } else { self.atom()?.constant() }
        } else {
            return Ok(base);
        };
        let Some(exponent) =
            exponent.filter(Rational::is_integer).and_then(|e| e.numer().to_biguint())
        else {
            return fault(at, "a power has to be a whole number, 0 or more");
        };
        let Ok(exponent) = u16::try_from(exponent) else {
            return fault(at, "this power is too high");
        };
        check_degree(base.degree() * usize::from(exponent), at)?;
        (0..exponent).try_fold(Polynomial::integer(1), |power, _| checked(&power * &base, at))
    }

    fn atom(&mut self) -> Read {
        let (next, at) = (self.peek(), self.at);
        for (open, close) in [("(", ")"), ("[", "]"), ("{", "}")] {
            if self.take(open) {
                let inner = self.sum()?;
                return if self.take(close) {
                    Ok(inner)
                } else {
                    fault(at, "this bracket is not closed")
                };
            }
        }
        if let Some(name) = FUNCTIONS.into_iter().find(|name| self.take(name)) {
            let cause = "a polynomial has only sums, products and whole powers";
            return fault(at, format!("“{name}” cannot be used, since {cause}"));
        }
        if self.take("pi") || self.take("π") {
            return fault(at, "π is no fraction; type one that is near it, such as 3.1416");
        }
        match next {
            Some('0'..='9' | '.') => self.number(),
            Some(letter) if letter.is_alphabetic() => {
                self.at += 1;
                let known = self.variables.iter().find(|variable| variable.letter() == letter);
                known.map(|&variable| Ok(variable.into())).unwrap_or_else(|| {
                    let letters: Vec<String> =
                        self.variables.iter().map(|v| v.letter().into()).collect();
                    fault(
                        at,
                        format!("“{letter}” is not a variable here; use {}", letters.join(", ")),
                    )
                })
            }
            Some(other) => {
                fault(at, format!("a number or a variable should come before “{other}”"))
            }
            None => fault(at, "a number or a variable is missing at the end"),
        }
    }

    /// A decimal, exactly as written: 0.1 is one tenth.
    fn number(&mut self) -> Read {
        let (at, mut digits, mut exponent) = (self.at, self.digits(), 0);
        if self.characters.get(self.at) == Some(&'.') {
            self.at += 1;
            let decimals = self.digits();
            exponent -= decimals.len() as i32;
            digits += &decimals;
        }
        let Ok(digits) = digits.parse::<BigInt>() else {
            return fault(at, "this point has no digits");
        };
        if let ['e', '0'..='9', ..] | ['e', '+' | '-', '0'..='9', ..] = self.characters[self.at..] {
            self.at += 1;
            let sign = if !self.take("+") && self.take("-") { -1 } else { 1 };
            let Ok(power) = self.digits().parse::<u8>() else { return fault(at, TOO_MANY_DIGITS) };
            exponent += sign * i32::from(power);
        }
        checked((Rational::from_integer(10.into()).pow(exponent) * digits).into(), at)
    }
}

fn fault<T>(at: usize, cause: impl Into<String>) -> Read<T> {
    Err(AlgebraError::Typed { place: at + 1, cause: cause.into() })
}

fn check_degree(degree: usize, at: usize) -> Read<()> {
    if degree <= MAX_TYPED_DEGREE {
        return Ok(());
    }
    fault(at, format!("the degree comes to {degree}, and the limit is {MAX_TYPED_DEGREE}"))
}

fn checked(polynomial: Polynomial, at: usize) -> Read {
    if polynomial.bits() <= MAX_BITS { Ok(polynomial) } else { fault(at, TOO_MANY_DIGITS) }
}
