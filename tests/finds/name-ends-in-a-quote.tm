start: p
accept: p
p a -> q›' XY R