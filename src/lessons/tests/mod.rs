mod figures;
mod files;
