mod oracle;
mod properties;
mod quick_ways;
mod shapes;
