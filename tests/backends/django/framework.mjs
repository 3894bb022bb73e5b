import { appendFileSync, copyFileSync } from 'node:fs';
import { findPython, must, sqliteRows } from '../tools.mjs';

const here = (file) => new URL(file, import.meta.url);

export const django = {
  name: 'django',
  isInstalled: () => !!findPython('rest_framework'),
  debianPackages: 'python3-djangorestframework',

  generate(folder) {
    const python = findPython('rest_framework');
    must(`${python} -m django startproject shop . && ${python} manage.py startapp orders`, folder);
    for (const file of ['models.py', 'api.py'])
      copyFileSync(here(file), `${folder}/orders/${file}`);
    appendFileSync(
      `${folder}/shop/settings.py`,
      "INSTALLED_APPS += ['rest_framework', 'orders']\nROOT_URLCONF = 'orders.api'\n",
    );
    must(`${python} manage.py makemigrations && ${python} manage.py migrate`, folder);
  },
  command: (port) => [
    findPython('rest_framework'),
    'manage.py',
    'runserver',
    '--noreload',
    `127.0.0.1:${port}`,
  ],
  rowsOf: (table, { folder }) => sqliteRows(`${folder}/db.sqlite3`, table),

  options: {
    rest: { trailingSlash: true },
    xsrf: { cookieName: 'csrftoken', headerName: 'X-CSRFToken' },
    foreignKey: { field: 'order', cascade: true },
  },
  messages: {
    blankName: 'This field may not be blank.',
    longName: 'Ensure this field has no more than 20 characters.',
  },
  invalidStatus: 400,
  signedOutStatus: 403,
};
