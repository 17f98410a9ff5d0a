% Inverts a matrix exactly, through the command, which must be on the PATH.
A = [2 1; 1 3];
file = [tempname() '.csv'];
dlmwrite(file, A, 'precision', '%.17g');
[status, text] = system(['uninum inverse "' file '" --json']);
delete(file);
assert(status == 0);

reply = jsondecode(text);
exact = [reply.result{:}]';
X = cellfun(@str2num, exact);
printf('%s inverse: %s\n', reply.kind, strjoin(exact'(:)', ' '));
assert(A * X, eye(2), 4 * eps);
