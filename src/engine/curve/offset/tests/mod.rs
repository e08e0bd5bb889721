mod oracle;
mod properties;
mod shapes;
