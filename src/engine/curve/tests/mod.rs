mod cubics;
mod identities;
mod measures;
mod polygon;
mod worked_numbers;
