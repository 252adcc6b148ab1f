import book from '@mau-js/book'

export default { plugins: [book()] }
