function name = nag_int_name()
% nag_int_name gives the class of the toolbox's integers, 'int64'.
name = 'int64';
end
