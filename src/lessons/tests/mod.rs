mod figures;
mod files;
mod pages;
