import { withMau } from 'mau-loader/next'

export default withMau(
  { output: 'export', trailingSlash: true, basePath: process.env.BASE_PATH },
  { components: { 'macro.name__kbd': './Key.jsx' }, links: { folder: 'app', suffix: '/' } },
)
