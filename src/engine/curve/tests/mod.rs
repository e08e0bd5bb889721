mod identities;
mod measures;
mod worked_numbers;
