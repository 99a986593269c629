function whole = nag_int(x)
% nag_int(x) casts x to the class of the toolbox's integers, int64.
whole = int64(x);
end
