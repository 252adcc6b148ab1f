export default {
  variables: { site: 'this site' },
}
