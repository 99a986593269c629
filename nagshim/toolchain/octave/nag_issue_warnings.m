function setting = nag_issue_warnings(wanted)
% nag_issue_warnings(true) makes each error exit a warning, after which ifail is returned.
% nag_issue_warnings(false) makes it an error again. With no argument it gives the setting.
persistent current
mlock();
if isempty(current)
  current = false;
end
if nargin > 0
  if ~(isscalar(wanted) && (islogical(wanted) || isnumeric(wanted)))
    error('NAG:bad_argument', 'nag_issue_warnings: the setting must be true or false');
  end
  current = logical(wanted);
end
if nargin == 0 || nargout > 0
  setting = current;
end
end
