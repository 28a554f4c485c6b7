package cases

var Parse = parse
