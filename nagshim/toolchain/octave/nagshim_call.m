function results = nagshim_call(name, required, wanted, values)
% Runs a routine, prints what it printed, and raises its error or warning.
for k = 1:numel(values)
  if iscellstr(values{k})
    values{k} = char(values{k});
  elseif isnumeric(values{k}) && ~issparse(values{k})
    % Octave stores a range or a diagonal matrix in short, and the gateway needs every element.
    try
      values{k} = full(values{k});
    catch
      if k <= numel(required)
        culprit = required{k};
      elseif k > 1 && ischar(values{k - 1})
        culprit = values{k - 1};
      else
        culprit = sprintf('argument %d', k);
      end
      error('NAG:bad_argument', '%s: %s is too large to hold in memory', name, culprit);
    end
  end
end
reply = nagshim_gateway(name, wanted, values{:});
[status, message, printed] = reply{1:3};
verdict = status(1);
% Printed here, so that evalc and diary see it.
fprintf('%s', printed);
if verdict == 3
  error('NAG:bad_argument', '%s: %s', name, message);
elseif verdict == 1 && status(2) == 0
  warning('NAG:advice', '%s: %s', name, message);
elseif verdict > 0
  id = sprintf('NAG:error_p%d', status(2));
  if verdict == 1 || nag_issue_warnings()
    warning(id, '%s: ifail = %d: %s', name, status(2), message);
  else
    error(id, '%s: ifail = %d: %s', name, status(2), message);
  end
end
results = reply(4:end);
for k = find(cellfun(@ischar, results))
  results{k} = num2cell(results{k}, 2);
end
end
