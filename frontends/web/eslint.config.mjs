import js from '@eslint/js';
import typescript from 'typescript-eslint';

// Each folder's tsconfig.json gives the types, and tsc knows which names exist.
export default typescript.config(
    { ignores: ['**/eslint.config.mjs'] },
    js.configs.recommended,
    typescript.configs.strictTypeChecked,
    {
        languageOptions: { parserOptions: { projectService: true } },
        rules: {
            'no-undef': 'off',
            '@typescript-eslint/no-require-imports': 'off', // the files are joined, not imported
        },
    },
    { files: ['**/page/{window,worker}/*.js'], languageOptions: { sourceType: 'script' } },
);
